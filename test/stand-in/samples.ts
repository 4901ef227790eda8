/** Small C# files with known findings. */

export const MODELS = {
  'Shop.csproj':
    '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>\n',
  'Order.cs': `using System.Collections.Generic;

public class Order
{
    public int Id { get; set; }
    public string Name { get; set; }
    public List<int> Lines { get; set; }
}
`,
};

export function classWith(name: string, ...members: string[]): string {
  return `using System.Collections.Generic;\n\npublic static class ${name}\n{\n${members.join('\n')}}\n`;
}

/** A method with one `use-object-initializer` finding, on its third to fifth lines. */
export function rewritable(name: string, id = 1): string {
  return `    public static Order ${name}()
    {
        var order = new Order();
        order.Id = ${id};
        order.Name = "${name}";
        return order;
    }
`;
}

/** A method with one `nested-initializer-on-null` finding, on its third line. */
export function buggy(name: string, id = 1): string {
  return `    public static Order ${name}()
    {
        return new Order { Lines = { ${id} } };
    }
`;
}

export function clean(name: string): string {
  return `    public static int ${name}()
    {
        return 1;
    }
`;
}

export const REWRITE = { 'Cart.cs': classWith('Cart', rewritable('Make')) };
export const BUG = { 'Till.cs': classWith('Till', buggy('Make')) };
